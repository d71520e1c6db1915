// Usage: node site-solves.js FOLDER ADDRESS. Fails unless the page there shows a proved answer.
import { withPage } from "./browser.js";

const [folder, address] = process.argv.slice(2);
await withPage(folder, address, (page) => page.waitForSelector('[data-answer][data-status="optimal"]'));
