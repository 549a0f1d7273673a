import { register } from "../integrations/register/register.js";

register();
