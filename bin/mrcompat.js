#!/usr/bin/env node
import('../dist/cli.js').catch((error) => {
  // Node would exit 1, which scripts read as a verdict.
  process.exitCode = 2;
  console.error(`mrcompat: cannot start. In a checkout, run "npm install" first. ${error.message}`);
});
