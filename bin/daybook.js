#!/usr/bin/env node
// What npm puts on the PATH. Where install.js may run, it puts a quicker script in this one's place.
import "./launcher.js";
