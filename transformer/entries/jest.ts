import { jestTransformerFactory } from "../integrations/jest/transformer.js";

// Named here, so that Node also finds it for an ES module that imports this file.
const { createTransformer } = jestTransformerFactory();
export = { createTransformer };
