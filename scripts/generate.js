// Writes the modules that git ignores. The build, the linter and tsc all need them.
import { buildMessages } from "./build-messages.js";

buildMessages();
