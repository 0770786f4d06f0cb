// What webpack makes of the files that are not code. An image gives its URL.

// @if modules
declare module '*.module.$style$' {
  const classes: Readonly<Record<string, string>>;
  export default classes;
}

// @end
declare module '*.css' {}
declare module '*.$style$' {} // @if !css

declare module '*.avif' {
  const url: string;
  export default url;
}

declare module '*.gif' {
  const url: string;
  export default url;
}

declare module '*.jpeg' {
  const url: string;
  export default url;
}

declare module '*.jpg' {
  const url: string;
  export default url;
}

declare module '*.png' {
  const url: string;
  export default url;
}

declare module '*.svg' {
  const url: string;
  export default url;
}

declare module '*.webp' {
  const url: string;
  export default url;
}
