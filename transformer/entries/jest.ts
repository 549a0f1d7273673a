import { jestTransformerFactory } from "../integrations/jest/transformer.js";

export = jestTransformerFactory();
