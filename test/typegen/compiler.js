import ts from 'typescript'

const OPTIONS = {
  strict: true,
  noEmit: true,
  types: [],
  lib: ['lib.es2015.d.ts'],
  skipLibCheck: true,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
}

const libraries = new Map()

/** Type-checks `{ name: source }` as modules under `strict`, and returns `{ name: messages }`. */
export function compile(sources) {
  const files = new Map(Object.entries(sources).map(([name, text]) => [`/${name}.ts`, text]))
  const host = ts.createCompilerHost(OPTIONS)
  const { getSourceFile } = host
  host.fileExists = (file) => files.has(file)
  host.getSourceFile = (file, target) => {
    if (files.has(file)) return ts.createSourceFile(file, files.get(file), target)
    if (!libraries.has(file)) libraries.set(file, getSourceFile(file, target))
    return libraries.get(file)
  }
  const program = ts.createProgram([...files.keys()], OPTIONS, host)
  return Object.fromEntries(
    Object.keys(sources).map((name) => {
      const file = program.getSourceFile(`/${name}.ts`)
      const problems = [
        ...program.getSyntacticDiagnostics(file),
        ...program.getSemanticDiagnostics(file),
      ]
      return [
        name,
        problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' ')),
      ]
    }),
  )
}

/** The compiler's complaints about `code`, and about giving each sample the type `root`. */
export function complaints(code, samples, root = 'Root') {
  const uses = samples.map((sample, n) => `const sample${n}: ${root} = ${JSON.stringify(sample)};`)
  return compile({ types: code + uses.join('\n') }).types
}
