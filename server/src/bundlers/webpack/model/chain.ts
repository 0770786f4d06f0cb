// webpack-chain: a tree of maps and sets, each with methods that return it, and `toConfig()`.
import { merge } from '../../../configs/evaluate/builtin-merge';
import { call, construct } from '../../../configs/evaluate/calls';
import { isTruthy } from '../../../configs/evaluate/operators';
import type { Site } from '../../../configs/evaluate/source';
import { array, escape, isText, native, object, unknown } from '../../../configs/evaluate/values';
import type { Call, Native, ObjectValue, Property, Value } from '../../../configs/evaluate/values';

interface Shape {
  /** Methods that set the option of their name. */
  options?: string;
  /** Members that are maps or sets themselves. */
  members?: Record<string, Shape>;
  /** Methods that take a name, and give the part of that name within an option. */
  named?: Record<string, { key: string; shape: () => Shape; asTable?: boolean }>;
  form?: 'set' | 'plugin';
}

const SET: Shape = { form: 'set' };
const plugin = { key: 'plugins', shape: (): Shape => ({ form: 'plugin' }) };
const RESOLVE: Shape = {
  options: 'symlinks enforceExtension unsafeCache',
  members: {
    alias: {},
    fallback: {},
    extensions: SET,
    modules: SET,
    mainFields: SET,
    mainFiles: SET,
    aliasFields: SET,
  },
  named: { plugin },
};
const RULE: Shape = {
  options: 'test type enforce issuer parser generator resource resourceQuery sideEffects',
  members: { include: SET, exclude: SET },
  named: {
    use: { key: 'use', shape: () => ({ options: 'loader options' }) },
    rule: { key: 'rules', shape: () => RULE },
    oneOf: { key: 'oneOf', shape: () => RULE },
  },
};
const CONFIG: Shape = {
  options:
    'mode context devtool externals target name cache stats bail watch watchOptions experiments',
  members: {
    output: {
      options:
        'path filename chunkFilename publicPath library libraryTarget libraryExport globalObject assetModuleFilename clean',
    },
    resolve: RESOLVE,
    resolveLoader: RESOLVE,
    module: { options: 'noParse', named: { rule: { key: 'rules', shape: () => RULE } } },
    optimization: {
      options: 'minimize splitChunks runtimeChunk moduleIds chunkIds usedExports',
      named: { minimizer: { ...plugin, key: 'minimizer' } },
    },
    devServer: {
      options: 'port host hot open compress proxy headers historyApiFallback contentBase',
    },
    performance: { options: 'hints maxAssetSize maxEntrypointSize' },
  },
  named: { entry: { key: 'entry', shape: () => SET, asTable: true }, plugin },
};

/** One map, set or plugin of the tree. */
class Link {
  /** What the config's code holds. A method that is not modelled opens it, and with it `data`. */
  readonly handle: ObjectValue;
  private readonly data: ObjectValue;
  private readonly items: Value[] = [];
  private readonly members = new Map<string, Link>();
  private readonly parts = new Map<string, Map<string, Link>>();
  private isUnordered = false;

  /** @param isPartial Some tool has filled it in already. */
  constructor(
    private readonly shape: Shape,
    private readonly site: Site,
    private readonly isPartial: boolean,
    private readonly parent?: Link,
  ) {
    this.data = { ...object(site), open: isPartial };
    const methods = Object.entries(this.methods()).map(
      ([name, body]) => [name, native(body, site)] as const,
    );
    for (const [name, each] of Object.entries(shape.members ?? {}))
      this.members.set(name, new Link(each, site, isPartial, this));
    const members = [...this.members].map(([name, link]) => [name, link.handle] as const);
    const collections = Object.keys(shape.named ?? {}).map(
      (method) =>
        [method === 'entry' ? 'entryPoints' : `${method}s`, this.collection(method)] as const,
    );
    this.handle = {
      ...object(site, Object.fromEntries([...methods, ...members, ...collections])),
      constructed: true,
      open: true,
    };
    this.handle.properties.set('#data', { key: '#data', value: this.data, site, keySite: site });
  }

  private methods(): Record<string, Native> {
    const chained =
      (change: (how: Call) => unknown): Native =>
      (how) => {
        change(how);
        return this.handle;
      };
    const setter = (key: string): Native =>
      chained((how) => this.set(key, how.args[0], methodSite(how)));
    const forget = chained(() => this.forget());
    const options = this.shape.options?.split(' ') ?? [];
    return {
      ...Object.fromEntries(options.map((key) => [key, setter(key)])),
      ...Object.fromEntries(
        Object.keys(this.shape.named ?? {}).map((name) => [
          name,
          (how: Call) => this.part(name, how),
        ]),
      ),
      set: chained(({ args: [key, value] }) =>
        isText(key) ? this.set(key.value, value, key.site) : this.forget(),
      ),
      add: chained(({ args }) => this.items.push(...args.slice(0, 1))),
      prepend: chained(({ args }) => this.items.unshift(...args.slice(0, 1))),
      merge: chained((how) => this.mergeIn(how)),
      when: chained(({ args: [test, yes, no], ...how }) => {
        const branch = test && isTruthy(test, how.scope.pass) ? yes : no;
        return branch && call(branch, { ...how, args: [this.handle] });
      }),
      ...(this.shape.form === 'plugin' && { use: chained((how) => this.instantiate(how)) }),
      before: chained(() => this.parent?.disorder()),
      after: chained(() => this.parent?.disorder()),
      pre: chained(({ site }) =>
        this.set('enforce', { kind: 'primitive', value: 'pre', site }, site),
      ),
      post: chained(({ site }) =>
        this.set('enforce', { kind: 'primitive', value: 'post', site }, site),
      ),
      ...Object.fromEntries(['tap', 'init', 'delete', 'clear'].map((name) => [name, forget])),
      end: ({ site }) => this.parent?.handle ?? unknown(site),
      toConfig: () => this.toValue() ?? this.data,
    };
  }

  private set(key: string, value: Value | undefined, keySite: Site): void {
    if (value) this.data.properties.set(key, { key, value, site: value.site, keySite });
  }

  private disorder(): void {
    this.isUnordered = true;
  }

  /** What was set here may have been changed or taken away. */
  private forget(): void {
    this.items.length = 0;
    for (const key of this.data.properties.keys()) this.set(key, unknown(this.site), this.site);
    this.data.open = true;
  }

  private mergeIn({ args: [more], site, scope }: Call): void {
    const isFlat = !this.shape.members && !this.shape.named;
    if (more?.kind === 'array' && !more.open) this.items.push(...more.items);
    else if (more?.kind === 'object' && isFlat)
      Object.assign(this.data, merge([this.data, more], site, scope.pass));
    else escape([this.handle]);
  }

  private instantiate(how: Call): void {
    const [Plugin, args] = how.args;
    const isKnown = !args || (args.kind === 'array' && !args.open);
    const list = args?.kind === 'array' ? args.items : [];
    const isClass = Plugin?.kind === 'import' || Plugin?.kind === 'function';
    const made = isClass && isKnown ? construct(Plugin, { ...how, args: list }) : undefined;
    this.items.splice(0, 1, made ?? (Plugin?.kind === 'instance' ? Plugin : unknown(how.site)));
  }

  /** `plugins`, `rules` and the like, which hold the parts that a method has named. */
  private collection(method: string): Value {
    const remove: Native = ({ args: [name] }) => {
      if (isText(name)) this.parts.get(method)?.delete(name.value);
      else this.parts.delete(method);
      return collection;
    };
    const methods = {
      delete: remove,
      clear: remove,
      get: (how: Call) => this.part(method, how),
      end: () => this.handle,
    };
    const members = Object.entries(methods).map(
      ([name, body]) => [name, native(body, this.site)] as const,
    );
    const collection = {
      ...object(this.site, { ...Object.fromEntries(members), '#data': this.data }),
      open: true,
    };
    return collection;
  }

  private part(method: string, { args: [name], site }: Call): Value {
    const parts = this.parts.get(method) ?? new Map<string, Link>();
    const key = isText(name) ? name.value : `#${parts.size}`;
    const link =
      parts.get(key) ??
      new Link(this.shape.named?.[method]?.shape() ?? {}, name?.site ?? site, this.isPartial, this);
    this.parts.set(method, parts.set(key, link));
    return link.handle;
  }

  /** Nothing, for a part that holds nothing. */
  toValue(): Value | undefined {
    const open = this.data.open || this.parent?.data.open === true;
    if (this.shape.form === 'plugin')
      return (!this.data.open || this.isPartial ? this.items[0] : undefined) ?? unknown(this.site);
    if (this.shape.form === 'set')
      return this.items.length > 0 || open ? array([...this.items], this.site, open) : undefined;
    const properties = new Map<string, Property>(this.data.properties);
    const put = (key: string, value: Value | undefined): unknown =>
      value && properties.set(key, { key, value, site: value.site, keySite: value.site });
    for (const [key, link] of this.members) if (!properties.has(key)) put(key, link.toValue());
    for (const [method, parts] of this.parts) {
      const { key = method, asTable } = this.shape.named?.[method] ?? {};
      const values = [...parts].flatMap(([name, link]) => {
        const value = link.toValue();
        return value ? [[name, value] as const] : [];
      });
      const list = {
        ...array(
          values.map(([, value]) => value),
          this.site,
          open || this.isUnordered,
        ),
        unordered: this.isUnordered,
      };
      put(key, asTable ? { ...object(this.site, Object.fromEntries(values)), open } : list);
    }
    return properties.size > 0 || open ? { ...this.data, properties, open } : undefined;
  }
}

/** Where the method's name is written. */
export function methodSite({ site: { source, node } }: Call): Site {
  const callee = node.type === 'CallExpression' ? node.callee : node;
  return { source, node: callee.type === 'MemberExpression' ? callee.property : callee };
}

/** A new chain, and what it has become by the time that `config` is called. */
export function newChain(
  site: Site,
  isPartial = false,
): { handle: ObjectValue; config: () => Value | undefined } {
  const link = new Link(CONFIG, site, isPartial);
  return { handle: link.handle, config: () => link.toValue() };
}
