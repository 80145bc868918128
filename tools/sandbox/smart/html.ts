/** Text that is already HTML. Only `html` makes it, so all other text gets escaped. */
class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type { Markup };

type Content = string | Markup | Content[];

export function html(literals: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(String.raw({ raw: literals }, ...values.map(print)));
}

function print(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(print).join('');
  return content.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

const STYLE = html`<style>
  * {
    box-sizing: border-box;
  }
  body {
    margin: 0;
    font:
      1rem/1.5 system-ui,
      sans-serif;
    color: #1d2430;
    background: #f3f4f7;
  }
  h1,
  h2 {
    margin: 0;
    font-size: 1.25rem;
  }
  button,
  select {
    padding: 0.4rem 1rem;
    font: inherit;
    color: inherit;
    background: white;
    border: 1px solid #767f8f;
    border-radius: 0.3rem;
    cursor: pointer;
  }
  .primary {
    color: white;
    background: #473a8c;
    border-color: #473a8c;
  }
  .card {
    padding: 1.25rem;
    overflow-wrap: anywhere;
    background: white;
    border: 1px solid #d5d9e1;
    border-radius: 0.5rem;
  }
  .alone {
    max-width: 30rem;
    margin: 1.5rem auto;
  }
</style>`;

export function page(title: string, body: Markup, status = 200): Response {
  const { text } = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <link rel="icon" href="data:," />
        <title>${title}</title>
        ${STYLE}
      </head>
      <body>
        ${body}
      </body>
    </html>`;
  const headers = { 'Content-Type': 'text/html;charset=utf-8', 'Cache-Control': 'no-store' };
  return new Response(text, { status, headers });
}

export function errorPage(title: string, message: string, status: number): Response {
  const body = html`<main class="card alone">
    <h1>${title}</h1>
    <p>${message}</p>
  </main>`;
  return page(title, body, status);
}
