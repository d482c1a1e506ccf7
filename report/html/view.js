// Draws the girder with plotly, and again whenever the case, the colouring or the exaggeration changes.
(() => {
  const element = (name) => document.getElementById(`view-${name}`);
  const data = JSON.parse(element("data").textContent);
  const unpacked = (text) => new Float32Array(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer);
  const column = (triples, axis) => Array.from({ length: triples.length / 3 }, (_, row) => triples[3 * row + axis]);

  if (!document.createElement("canvas").getContext("webgl")) {
    element("controls").remove();
    element("note").textContent = "The ship cannot be turned here, as this browser has no WebGL.";
    return;
  }
  const points = unpacked(data.points);
  const plateOfQuad = unpacked(data.plateOfQuad);
  const triangles = unpacked(data.triangles);
  const [i, j, k] = [0, 1, 2].map((corner) => column(triangles, corner));
  const lengthwise = column(points, 0);

  function chosenField(state) {
    const choice = element("colour");
    for (const option of choice.options) option.disabled = !(option.value in state.fields);
    if (choice.selectedOptions[0].disabled) choice.selectedIndex = 0;
    return state.fields[choice.value];
  }

  function endLabel(text, end, moved) {
    const mean = (axis) => {
      const atEnd = moved[axis].filter((_, point) => lengthwise[point] === end);
      return atEnd.reduce((sum, value) => sum + value) / atEnd.length;
    };
    return { text, x: mean(0), y: mean(1), z: mean(2), ay: -70, arrowhead: 0, arrowwidth: 1 };
  }

  function draw() {
    const state = data.cases[element("case").selectedIndex];
    const field = chosenField(state);
    const factor = data.exaggerations[element("scale").value];
    const movement = unpacked(state.movement);
    const shifted = points.map((value, index) => value + factor * movement[index]);
    const moved = [0, 1, 2].map((axis) => column(shifted, axis));

    // Each quadrilateral is two triangles.
    const values = unpacked(field.values);
    const intensity = i.map((_, triangle) => values[triangle >> 1]);
    const describe = (triangle) => {
      const corner = [...points.subarray(3 * i[triangle], 3 * i[triangle] + 3)].map((value) => value.toFixed(1));
      const place = `${data.plates[plateOfQuad[triangle >> 1]]} near (${corner.join(", ")})`;
      return `${place}: ${intensity[triangle].toPrecision(3)}`;
    };
    const [x, y, z] = moved;
    // plotly reads some tags in the texts that it shows.
    const text = i.map((_, triangle) => describe(triangle).replaceAll("&", "&amp;").replaceAll("<", "&lt;"));
    const trace = { ...data.trace, ...field.colours, x, y, z, i, j, k, intensity, text };

    const bow = lengthwise.reduce((most, value) => Math.max(most, value));
    const annotations = [endLabel("stern", 0, moved), endLabel("bow", bow, moved)];
    const layout = { ...data.layout, scene: { ...structuredClone(data.layout.scene), annotations } };
    const sizes = intensity.map(Math.abs);
    const peak = sizes.indexOf(sizes.reduce((most, size) => Math.max(most, size)));
    element("factor").textContent = `× ${factor}`;
    element("peak").textContent = `Largest ${element("colour").selectedOptions[0].text} in ${describe(peak)}.`;
    // The buttons that would send the ship to a web service are left out.
    const modeBarButtons = [["toImage", "pan3d", "tableRotation", "resetCameraLastSave3d"]];
    return Plotly.react(element("scene"), [trace], layout, { displaylogo: false, responsive: true, modeBarButtons });
  }

  for (const name of ["case", "colour", "scale"]) element(name).addEventListener("input", draw);
  draw().then(() => document.body.classList.add("turning"));
})();
