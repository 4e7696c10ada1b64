// Appended to a report. Uses its controls as a reader would, and leaves what it saw in the page.
const pause = () => new Promise((resolve) => setTimeout(resolve, 200));
while (document.body.dataset.state !== "ready") await pause();
const get = (id) => document.getElementById(id);
const view = get("view");
const seen = [];
let last = view.toDataURL();
async function act(name, action) {
  action();
  await pause();
  seen.push(`${name}:${view.toDataURL() !== last}`);
  last = view.toDataURL();
}
await act("map", () => { get("colour").value = "velocity"; get("colour").dispatchEvent(new Event("change")); });
await act("frame", () => { get("frame").value = 3; get("frame").dispatchEvent(new Event("input")); });
await act("play", () => get("play").click());
get("play").click();
last = view.toDataURL();
view.setPointerCapture = view.releasePointerCapture = () => {};
await act("turn", () => [["pointerdown", 400], ["pointermove", 420], ["pointermove", 500]].forEach(([type, x]) =>
  view.dispatchEvent(new PointerEvent(type, { pointerType: "mouse", button: 0, clientX: x, clientY: 400, bubbles: true }))));
document.body.dataset.seen = `${seen.join(" ")} plots:${document.querySelectorAll(".uplot").length} marks:${document.querySelectorAll("mark").length}`;
