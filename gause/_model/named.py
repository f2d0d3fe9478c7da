"""Two equations that each name their variable, as dN/dt and N' do in a file."""

import warnings
from collections.abc import Mapping, Sequence

from gause._model.model import Model
from gause._model.remarks import remark


def from_named(
    dx: str, dy: str, params: Mapping[str, float], variables: Sequence[str], mend: str
) -> Model:
    """There is no doubt whose each equation is. `mend` says how to put the prey first."""
    with warnings.catch_warnings(record=True, action="always", category=UserWarning) as caught:
        model = Model.from_equations(dx, dy, params, variables)
    for text in (str(warning.message) for warning in caught or ()):
        finding, on_order, _ = text.partition(f" If {model.variables[0]} is the predator,")
        if on_order:
            remark(f"{finding}{on_order} {mend}.")
        elif not text.startswith("dx is read as"):
            remark(text)
    return model
