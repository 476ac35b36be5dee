import { runScriptsTogether, runTool } from './lib/run.js'
import { buildServer, install } from './lib/steps.js'

await install()
await buildServer()
// The console's build writes types of its own.
await runScriptsTogether(['lint'], ['build', 'typecheck'])
runTool('vitest', ['run'])
runTool('@playwright/test', ['test'])
