import { App } from "./app.js";

const app = App.create("smtp://localhost", "team@example.com");

app.signup().register("ada@example.com");
app.signup().register("grace@example.com");
app.newsletter().publish("What is new this month");
