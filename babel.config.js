// Device code ships as ES5, since Alipay does not transpile node_modules. The assumptions let
// Babel emit plain loops and assignments in place of helpers that need Symbol or Reflect.
const device = {
  targets: { ie: '11' },
  presets: [
    ['@babel/preset-env', { modules: false, exclude: ['transform-typeof-symbol'] }],
    '@babel/preset-typescript',
  ],
  plugins: [['@babel/plugin-transform-object-rest-spread', { useBuiltIns: true }]],
  assumptions: {
    ignoreFunctionLength: true,
    ignoreToPrimitiveHint: true,
    iterableIsArray: true,
    mutableTemplateObject: true,
    noClassCalls: true,
    noDocumentAll: true,
    objectRestNoSymbols: true,
    pureGetters: true,
    setClassMethods: true,
    setComputedProperties: true,
    setPublicClassFields: true,
    setSpreadProperties: true,
    superIsCallableConstructor: true,
  },
}

const node = {
  targets: { node: '20' },
  presets: ['@babel/preset-env', '@babel/preset-typescript'],
}

module.exports = (api) => (api.env('device') ? device : node)
