#!/usr/bin/env node
// This file is CommonJS, because starting Node's loader of ES modules would slow every run.
try {
  require('../dist/cli.cjs');
} catch (error) {
  // Node would exit 1, which scripts read as a verdict.
  process.exitCode = 2;
  console.error(`mrcompat: cannot start. In a checkout, run "npm install" first. ${error.message.split('\n')[0]}`);
}
