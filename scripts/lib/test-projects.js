/** The first is by far the longest, so it must start early. The second starts Next.js, which patches globals. */
const APART = ['server/operations/crashes.test.ts', 'server/http/access.test.ts']

/**
 * Loading the services takes longer than most files' tests, so files share a process, and a test must undo what it does
 * to the clock, the environment or a module. Vitest starts projects in the order of their names.
 */
export function testProjects(pattern, exclude) {
  return [
    { extends: true, test: { name: 'apart', include: APART } },
    { extends: true, test: { name: 'shared', include: [pattern], exclude: [...exclude, ...APART], isolate: false } },
  ]
}
