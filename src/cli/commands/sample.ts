import type { RegisterCommand } from "../command.js";

export const registerSample: RegisterCommand = () => undefined;
