// The anatomy, coloured by a map or by a frame of the voltage.
import * as THREE from "three";
import { TrackballControls } from "trackball";

const byId = (id) => document.getElementById(id);
const brief = (value) => Number(value.toPrecision(4)).toLocaleString("en");
const bytes = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
const MISSING = 255;
const STOPS = ["#2b1a66", "#2166d1", "#1fc2c9", "#7fe05a", "#f7d13d", "#f2711f", "#a3120b"].map((hex) => new THREE.Color(hex));

/** Holds the red, green and blue of each level, in linear light. */
const PALETTE = Array.from({ length: 256 }, (_, level) => {
  const at = (level / (MISSING - 1)) * (STOPS.length - 1);
  const stop = Math.min(Math.floor(at), STOPS.length - 2);
  return level === MISSING ? new THREE.Color("#b9bec6") : STOPS[stop].clone().lerp(STOPS[stop + 1], at - stop);
});

/** Returns the triangles and lines of one mesh, and a function that colours them by levels. */
function layer(shape) {
  const position = new THREE.BufferAttribute(new Float32Array(bytes(shape.points).buffer), 3);
  const color = new THREE.BufferAttribute(new Float32Array(position.array.length), 3);
  const geometry = (corners) => new THREE.BufferGeometry()
    .setIndex(new THREE.BufferAttribute(new Uint32Array(bytes(corners).buffer), 1))
    .setAttribute("position", position)
    .setAttribute("color", color);
  const wall = new THREE.MeshLambertMaterial({
    vertexColors: true, flatShading: true, side: THREE.DoubleSide, polygonOffset: true, polygonOffsetFactor: 2, polygonOffsetUnits: 2,
  });
  const group = new THREE.Group().add(
    new THREE.Mesh(geometry(shape.triangles), wall),
    new THREE.LineSegments(geometry(shape.lines), new THREE.LineBasicMaterial({ vertexColors: true })));
  const paint = (levels) => {
    for (let vertex = 0; vertex < position.count; vertex++) {
      PALETTE[levels ? levels[vertex] : MISSING].toArray(color.array, 3 * vertex);
    }
    color.needsUpdate = true;
  };
  return { shape, group, paint };
}

function trackPoints(tracks) {
  const geometry = new THREE.BufferGeometry()
    .setAttribute("position", new THREE.Float32BufferAttribute(tracks.flatMap((tip) => tip.slice(1)), 3))
    .setAttribute("color", new THREE.Float32BufferAttribute(tracks.flatMap((tip) => Array(3).fill(tip[0] > 0 ? 1 : 0)), 3));
  return new THREE.Points(geometry, new THREE.PointsMaterial({ vertexColors: true, size: 5, sizeAttenuation: false }));
}

/** Returns the function that draws the scene. */
function stage(objects) {
  const canvas = byId("view");
  const renderer = new THREE.WebGLRenderer({ canvas, antialias: true, preserveDrawingBuffer: true });
  const scene = new THREE.Scene().add(...objects);
  scene.background = new THREE.Color("white");
  const box = new THREE.Box3().setFromObject(scene);
  const size = box.getSize(new THREE.Vector3());
  const camera = new THREE.PerspectiveCamera(25, 1, size.length() / 20, 50 * size.length());
  const flat = size.z < 0.25 * Math.max(size.x, size.y);
  camera.up.set(0, flat ? 1 : 0, flat ? 0 : 1);
  camera.position.set(...(flat ? [0, 0, 1] : [0.25, 1, 0.45])).setLength((flat ? 1.7 : 1.9) * size.length());
  camera.position.add(box.getCenter(new THREE.Vector3()));
  const lamp = new THREE.DirectionalLight("white", 1.7);
  scene.add(new THREE.AmbientLight("white", 1.4), camera.add(lamp, lamp.target));
  lamp.position.set(0.3, 0.4, 1);
  const controls = new TrackballControls(camera, canvas);
  Object.assign(controls, { staticMoving: true, rotateSpeed: 3 });
  box.getCenter(controls.target);
  const draw = () => renderer.render(scene, camera);
  const fit = () => {
    renderer.setPixelRatio(devicePixelRatio);
    renderer.setSize(canvas.clientWidth, canvas.clientHeight, false);
    camera.aspect = canvas.clientWidth / canvas.clientHeight;
    camera.updateProjectionMatrix();
    controls.handleResize();
    controls.update();
    draw();
  };
  controls.addEventListener("change", draw);
  for (const event of ["pointermove", "wheel"]) {
    canvas.addEventListener(event, () => requestAnimationFrame(() => controls.update()));
  }
  addEventListener("resize", fit);
  fit();
  return draw;
}

function showAnatomy(data) {
  const layers = data.shapes.map(layer);
  const tracks = trackPoints(data.tracks);
  const draw = stage([...layers.map(({ group }) => group), tracks]);
  const [colour, frame, play] = ["colour", "frame", "play"].map(byId);
  const scales = new Map(data.scales.map((scale) => [scale.name, scale]));
  colour.append(...data.scales.map((scale) => new Option(scale.label, scale.name)));
  frame.max = Math.max(0, data.times.length - 1);
  const bar = byId("bar").getContext("2d");
  PALETTE.slice(0, MISSING).forEach((shade, level) => {
    bar.fillStyle = shade.getStyle();
    bar.fillRect(level, 0, 2, 1);
  });
  const show = () => {
    const scale = scales.get(colour.value);
    const moves = scale.name === "Vm";
    for (const { shape, paint } of layers) {
      const levels = shape.levels[scale.name]?.[moves ? frame.value : 0];
      paint(levels && bytes(levels));
    }
    byId("low").textContent = brief(scale.low);
    byId("high").textContent = brief(scale.high);
    byId("time").textContent = moves ? `${brief(data.times[frame.value])} ms` : "";
    tracks.visible = byId("tracks").checked;
    layers[0].group.visible = byId("muscle").checked;
    draw();
  };
  const showFrame = () => {
    colour.value = "Vm";
    show();
  };
  let timer = 0;
  const toggle = () => {
    clearInterval(timer);
    timer = timer ? 0 : setInterval(() => {
      frame.value = (Number(frame.value) + 1) % data.times.length;
      showFrame();
    }, 100);
    play.textContent = timer ? "Pause" : "Play";
  };
  play.onclick = toggle;
  frame.oninput = showFrame;
  colour.onchange = () => {
    if (timer) toggle();
    show();
  };
  byId("tracks").onchange = byId("muscle").onchange = show;
  play.hidden = frame.hidden = data.times.length === 0;
  byId("tracksSwitch").hidden = data.tracks.length === 0;
  byId("muscleSwitch").hidden = layers.length < 2;
  byId("caption").textContent = "Drag to turn, and scroll to zoom. Grey has no value."
    + (data.tracks.length ? " White tracks have a positive sign, and black ones a negative." : "")
    + (data.shapes[0].cell > 0 ? ` Nodes within ${brief(data.shapes[0].cell)} mm are merged here.` : "");
  show();
}
