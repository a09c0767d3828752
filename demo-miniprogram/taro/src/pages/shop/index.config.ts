export default { navigationBarTitleText: 'Teahouse' }
