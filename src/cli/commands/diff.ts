import type { RegisterCommand } from "../command.js";

export const registerDiff: RegisterCommand = () => undefined;
