// What the page works out for one of its models, as plain numbers.
({ id, params, starts, cycles, settle }) => {
  const { choices, models } = document.querySelector(".gause-explorer").livePlane;
  const own = new choices.constructor(models.find((model) => model.id === id));
  own.open(own.model, { params, starts: starts.map(([x, y, sense = 1]) => ({ x, y, sense })) });
  const { scene } = own;
  const first = scene.separatrices.map(({ saddle, orbit: { start, path } }) => ({
    saddle: [saddle.x, saddle.y], sense: start.sense, start: [start.x, start.y], points: path.t.length,
  }));
  scene.separatrices = [];
  if (!cycles) scene.searches = [];
  if (settle) scene.work(Infinity);
  return {
    equilibria: scene.geometry.equilibria,
    continuum: scene.geometry.continuum,
    whole: scene.geometry.whole,
    arc: scene.geometry.arc,
    separatrices: first,
    cycles: scene.cycles.map(({ period, stable }) => ({ period, stable })),
    orbits: scene.orbits.map((orbit) => {
      const { path, flow, fate, cycle, limit } = orbit;
      const samples = [0.1, 0.5, 1].map((share) => Math.floor(share * (orbit.after(3) - 1)));
      return {
        fate, limit, period: cycle?.period, least: cycle?.path.range(0)[0], steps: flow.steps,
        end: [flow.sense * flow.time, Math.exp(flow.now.u), Math.exp(flow.now.v)],
        samples: samples.map((i) => [path.t[i], path.u[i], path.v[i]]),
      };
    }),
  };
}
