// Runs the keystone-atlas command from a checkout, after installing and compiling what it needs.
import { installIfNeeded } from './install.js'

installIfNeeded()
const { compile, linkPackageToItself } = await import('./compile.js')
await compile()
linkPackageToItself()

await import(process.argv[2] === 'dev' ? './watch.js' : '../dist/cli/main.js')
