/** Runs an app's script with the phone's globals in place of Node's, and returns its exports. */
export function runScript(script, clock, hostGlobals) {
  const globals = {
    ...hostGlobals,
    exports: {},
    setTimeout: clock.setTimeout,
    clearTimeout: clock.clearTimeout,
    Date: class extends Date {
      static now = clock.now
      constructor(...parts) {
        super(...(parts.length ? parts : [clock.now()]))
      }
    },
    // A wait with jitter gets its mean.
    Math: Object.create(Math, { random: { value: () => 0.5 } }),
    // With this, alova would take the phone for a server.
    process: undefined,
  }
  new Function(...Object.keys(globals), script)(...Object.values(globals))
  return globals.exports
}
