import "./polyfill.js";
import "./shell/notes-app.js";
