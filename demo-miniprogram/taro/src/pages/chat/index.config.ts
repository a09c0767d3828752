export default { navigationBarTitleText: 'Ask the tea master' }
