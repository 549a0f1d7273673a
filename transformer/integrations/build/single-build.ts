// All that a single build loads once it has wiring to make. It is bundled into one file, which loads in half the time.
// The bundle has copies of its own of what it imports, so its callers may share only data with it.
export { LiveProject } from "./live-project.js";
export { makeOwnOutputs } from "./own-outputs.js";
