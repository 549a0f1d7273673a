// The way in for integrations, which know nothing else of the metadata.
export { restoreMetadata, setUpThatWorks } from "../metadata/bundled/restore.js";
