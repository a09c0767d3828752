export {
  mock,
  type MockHandler,
  type MockOptions,
  type MockReply,
  type MockRequest,
  type MockRoutes,
} from './mock'
export {
  responseTypesClient,
  type TypesClientOptions,
  type TypesGeneratorConfig,
} from './response-types-client'
