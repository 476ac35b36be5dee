import { runScriptsTogether, runTool } from './lib/run.js'
import { buildAll } from './lib/steps.js'

await buildAll()
await runScriptsTogether(['lint', 'typecheck'])
runTool('vitest', ['run'])
runTool('@playwright/test', ['test'])
