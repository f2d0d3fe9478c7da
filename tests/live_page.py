"""A live plane on a page, worked as a reader works it."""

import csv
import io
import re
from urllib.parse import parse_qs, urlsplit

import numpy as np
from PIL import Image
from playwright.sync_api import expect

import gause

PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}


class Plane:
    def __init__(self, page, place=0):
        self.page, self.root = page, page.get_by_role("group", name="Live phase plane").nth(place)
        self.canvas = self.root.get_by_role("application")
        self.fate, self.message = self.root.get_by_role("status"), self.root.get_by_role("alert")
        self.settle()

    def settle(self):
        expect(self.root).to_have_attribute("aria-busy", "false")

    def button(self, name):
        return self.root.get_by_role("button", name=name, exact=True)

    def box(self, name):
        return self.root.get_by_role("spinbutton", name=name, exact=True)

    def slider(self, name):
        return self.root.get_by_role("slider", name=name, exact=True)

    def type(self, **texts):
        for name, text in texts.items():
            self.box(name.replace("_", " ")).fill(str(text))
        self.page.keyboard.press("Enter")

    def value(self, name):
        return float(self.box(name).input_value())

    def address(self):
        self.settle()
        written = "root => !root.livePlane.trail.pause"
        self.page.wait_for_function(written, arg=self.root.element_handle())
        return parse_qs(urlsplit(self.page.url).fragment)

    def limits(self):
        return [[float(z) for z in self.address()[key][0].split(",")] for key in ("xlim", "ylim")]

    def view(self):
        """The limits, whether or not they are in the address."""
        self.settle()
        return re.search(r"xlim=.*\)", self.root.locator("code").text_content())[0]

    def field(self, name):
        return self.root.get_by_role("textbox", name=f"Equation for {name}′")

    def equations(self, dx, dy):
        self.field("x").fill(dx)
        self.field("y").fill(dy)
        self.page.keyboard.press("Enter")
        self.settle()

    def part(self, name):
        return self.root.locator(f"[data-part={name}]")

    def table(self):
        self.settle()
        return [row.split("\t") for row in self.root.locator("tbody tr").all_inner_texts()]

    def picture(self):
        self.settle()
        return np.array(Image.open(io.BytesIO(self.canvas.screenshot())).convert("RGB"), int)

    def orbits(self):
        self.settle()
        with self.page.expect_download() as download:
            self.button("Download orbits").click()
        assert download.value.suggested_filename == "orbits.csv"
        header, *rows = csv.reader(download.value.path().read_text("utf-8").splitlines())
        assert header == ["orbit", "t", "x", "y"]
        return [[row[1:] for row in rows if row[0] == n] for n in dict.fromkeys(r[0] for r in rows)]


def table_of(model):
    return [[f"{e.x:.6g}", f"{e.y:.6g}", e.kind] for e in gause.equilibria(model)]


def where(picture, colour):
    """The columns and rows of the pixels of one colour."""
    rgb = [int(colour[i : i + 2], 16) for i in (1, 3, 5)]
    return np.argwhere(abs(picture - rgb).max(axis=2) < 12)[:, ::-1]
