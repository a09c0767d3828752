/** @jest-environment jsdom */
import { hostTargets } from './host-targets.js'
import { describeConformance } from './suite.js'
import { xhrTarget } from './web-targets.js'

// jsdom reports each failed request as an error on the console, and the cases fail many on purpose.
beforeAll(() => jest.spyOn(console, 'error').mockImplementation(() => {}))

// jsdom's XMLHttpRequest fires no event when a body is cut off. Those cases run in Chromium.
const xhrInJsdom = { ...xhrTarget, leaveOut: /cut inside the body|a cut connection/ }

// Two hosts run here too, since users' component tests do, and jsdom has its own ArrayBuffer.
describeConformance([xhrInJsdom, ...hostTargets.filter(({ name }) => ['wx', 'my'].includes(name))])
