/** A JSON Schema (draft 2020-12), or a Standard Schema that can be converted to one. */
export type ApiSchema = object;

/** Maps the names of response headers to what they mean, or to a JSON Schema with a `description`. */
export type ApiHeaders = Readonly<Record<string, string | ApiSchema>>;

/** One parameter of a request. Without a `name`, each property of `schema` is one. */
export interface ApiParameter {
  readonly in: 'path' | 'query' | 'header' | 'cookie';
  readonly name?: string;
  /** Default: a string. */
  readonly schema?: ApiSchema;
  /** Default: false. */
  readonly required?: boolean;
  readonly description?: string;
}

/** The responses with one status. With none of `codes`, `schema` and `types`, they have no body. */
export interface ApiResponse {
  /** Default: the phrase for the status. */
  readonly description?: string;
  /** The codes of its problem documents. Add "*" if there can be others, as from a user's callback. */
  readonly codes?: readonly string[];
  readonly schema?: ApiSchema;
  /** The media types of its body. Default: "application/json". */
  readonly types?: readonly string[];
  readonly headers?: ApiHeaders;
}

/** What a layer or a route adds to an operation in an OpenAPI document. */
export interface ApiDescription {
  readonly summary?: string;
  readonly description?: string;
  readonly tags?: readonly string[];
  readonly deprecated?: boolean;
  /** Leaves the operation out of the document. */
  readonly hidden?: boolean;
  /**
   * The ways to authenticate, of which a client needs one. Each maps names to OpenAPI Security Scheme Objects, all
   * of which it needs: `[{ basic: { type: 'http', scheme: 'basic' } }]`. `{}` is a way that needs nothing.
   */
  readonly security?: readonly Readonly<Record<string, object>>[];
  /** What the caller must have been granted, in whichever way it authenticates. */
  readonly scopes?: readonly string[];
  readonly parameters?: readonly ApiParameter[];
  readonly body?: {
    /** Default: "application/json". */
    readonly types?: readonly string[];
    readonly schema?: ApiSchema;
    /** Default: whether there is a schema that refuses `undefined`. */
    readonly required?: boolean;
  };
  /** By status. */
  readonly responses?: Readonly<Record<number, ApiResponse>>;
  /** Headers that the layer adds to its own responses and to all from inside it. */
  readonly responseHeaders?: ApiHeaders;
  /**
   * For a layer that rewrites successful JSON: gives the JSON Schema of what it sends from that of what it gets.
   * `resolve` follows a `$ref`. The result may name schemas of its own in `$defs`.
   */
  readonly rewrite?: (schema: object, resolve: (schema: object) => object) => object;
}

/** A description, or a function that gives one for each operation. `path` is as in the document: "/orders/{id}". */
export type ApiDescriber =
  | ApiDescription
  | ((operation: { readonly method: string; readonly path: string }) => ApiDescription | undefined);
