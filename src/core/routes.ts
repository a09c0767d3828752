// Looks up a call's body type in a route map: path → lower-case method → body or OpenAPI operation.

/** The paths that answer `Method`. */
export type KnownPath<Routes, Method> = {
  [Path in keyof Routes]: [Operation<Routes[Path], Method>] extends [never] ? never : Path
}[keyof Routes] &
  string

/** The body that `Path` answers with, or `unknown` if no route matches. */
export type RouteBody<Routes, Method, Path> = Body<
  Operation<Routes[BestMatch<KnownPath<Routes, Method>, WithoutQuery<Path>> & keyof Routes], Method>
>

type Operation<Methods, Method> = Methods extends unknown
  ? Method extends keyof Methods
    ? Exclude<Methods[Method], undefined>
    : never
  : never

type WithoutQuery<Path> = Path extends `${infer Bare}?${string}` ? Bare : Path

// A literal route wins over a pattern: /users/me is not /users/:id.
type BestMatch<Known, Path> = Path extends Known ? Path : Matching<Known, Path>

type Matching<Known, Path> = Known extends unknown
  ? Matches<Known, Path> extends true
    ? Known
    : never
  : never

type Matches<Pattern, Path> = Pattern extends `${infer Expected}/${infer RestOfPattern}`
  ? Path extends `${infer Segment}/${infer RestOfPath}`
    ? SegmentMatches<Expected, Segment> extends true
      ? Matches<RestOfPattern, RestOfPath>
      : false
    : false
  : Path extends `${string}/${string}`
    ? false
    : SegmentMatches<Pattern, Path>

type SegmentMatches<Expected, Segment> = Segment extends Expected
  ? true
  : Segment extends ''
    ? false
    : Expected extends `:${string}` | `{${string}}`
      ? true
      : false

type Body<Found> = [Found] extends [never]
  ? unknown
  : Found extends { parameters: unknown; responses: infer Responses }
    ? Content<Responses[keyof Responses & (200 | 201 | 202 | 203 | 206 | '2XX')]>
    : Found

type Content<Success> = [Success] extends [never]
  ? unknown
  : Success extends { content: infer ByType }
    ? ByType extends { 'application/json': infer Json }
      ? Json
      : ByType[keyof ByType]
    : unknown
