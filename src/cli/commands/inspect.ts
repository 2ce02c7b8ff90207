import type { RegisterCommand } from "../command.js";

export const registerInspect: RegisterCommand = () => undefined;
