import { hostTargets } from './host-targets.js'
import { describeConformance } from './suite.js'

describeConformance(hostTargets)
