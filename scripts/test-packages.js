// Installs the npm packages of the tests that cannot be among our own dependencies.
import { ensureDependencies } from "./dependencies.js";

process.chdir("test/sskr-peer");
ensureDependencies();
