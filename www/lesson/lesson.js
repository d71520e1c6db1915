// Fits each frame to its content, and checks the exercise whenever its frame has a new answer.

/** @typedef {{ alpha: number, services: { name: string }[] }} Model */
/** @typedef {{ status: string, services: string[], probability: number }} Answer */

/** The exercise as it was set, which is the model of its first answer. @type {Model | undefined} */
let original;

/**
 * Whether the exercise is solved, and what to tell the student.
 * @param {Model} start
 * @param {Model} model
 * @param {Answer} answer
 * @returns {[boolean, string]}
 */
function check(start, model, answer) {
  const changed = model.services.filter((service, index) => JSON.stringify(service) !== JSON.stringify(start.services[index]));
  const names = changed.map((service) => service.name).join(" and ");
  if (model.alpha !== start.alpha) return [false, `The target must stay at ${start.alpha}. Press Reset.`];
  if (changed.length === 0) return [false, "Drag a service's slider, and your answer is checked here."];
  if (changed.length > 1) return [false, `You changed ${names}, but may change only one. Press Reset.`];
  if (answer.status === "infeasible") return [false, `Not yet: with ${names} like that, the target is out of reach.`];
  if (answer.services.length > 2) return [false, `Not yet: with ${names} like that, it takes ${answer.services.length} services.`];
  return [true, `Correct. Every mail server needs ${names}, so no backup among them could make up for it.`];
}

addEventListener("message", ({ source, data }) => {
  // Any window can send a message, so hear only this page's own frames.
  const frame = [...document.querySelectorAll("iframe")].find((own) => own.contentWindow === source);
  if (frame && data.type === "composure:height") frame.height = data.height;
  if (frame?.id === "exercise" && data.type === "composure:answer") {
    original ??= /** @type {Model} */ (data.model);
    const [isSolved, text] = check(original, data.model, data.answer);
    const verdict = /** @type {HTMLElement} */ (document.getElementById("verdict"));
    verdict.textContent = text;
    verdict.classList.toggle("solved", isSolved);
  }
});
