// Writes the modules that git ignores. The build, the linter and tsc all need them.
import { buildMessages } from "./build-messages.js";
import { buildPocket } from "./build-pocket.js";

buildMessages();
buildPocket();
