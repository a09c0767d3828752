export default { navigationBarTitleText: 'Rough network' }
