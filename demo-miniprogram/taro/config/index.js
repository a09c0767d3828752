module.exports = {
  projectName: 'teahouse',
  framework: 'react',
  compiler: { type: 'webpack5', prebundle: { enable: false } },
  sourceRoot: 'src',
  outputRoot: `dist/${process.env.TARO_ENV}`,
  designWidth: 750,
  deviceRatio: { 750: 1 },
  // True in the dev:* scripts. Being a constant, it keeps the type learner out of a release.
  defineConstants: { LEARN_TYPES: JSON.stringify(process.env.NODE_ENV === 'development') },
  // Taro's own port, 10086, is where the type server listens.
  h5: { publicPath: '/', devServer: { host: '127.0.0.1', port: 8080 } },
}
