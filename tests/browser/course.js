// A course page on an origin of its own, which embeds the site.
import { composure, serve } from "./harness.js";

/** An iframe that embeds an example. `settings` follow `?embed`. */
export function iframe(site, { example = "dinner", settings = "", attributes = "" } = {}) {
  const link = composure("link", "--example", example, "--base", `${site.url}?embed${settings}`).trim();
  return `<iframe title="${example}" width="700" height="500" ${attributes} src="${link}"></iframe>`;
}

/** Opens a page with this body, and returns its frames. It gathers its messages in `heard`. */
export async function openCourse(page, t, body) {
  const html = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Course</title><link rel="icon" href="data:,">
    <script>heard = []; onmessage = ({ data }) => heard.push(data);</script>${body}`;
  const course = await serve({ files: { "index.html": html } });
  t.after(course.close);
  await page.goto(course.url);
  return Promise.all((await page.$$("iframe")).map((frame) => frame.contentFrame()));
}

/** Waits for the next message of a type, and forgets those before it. */
export async function nextMessage(page, type) {
  await page.waitForFunction((wanted) => window.heard.some(({ type }) => type === wanted), type);
  return page.evaluate((wanted) => window.heard.splice(0, window.heard.findIndex(({ type }) => type === wanted) + 1).pop(), type);
}
