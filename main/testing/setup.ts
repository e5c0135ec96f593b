import fc from 'fast-check'

fc.configureGlobal({ seed: 2010, numRuns: 200 })

// Tests talk to loopback only, whatever proxy the developer's shell names.
for (const name of Object.keys(process.env)) {
  if (/^(https?|all|no)_proxy$/i.test(name)) Reflect.deleteProperty(process.env, name)
}
