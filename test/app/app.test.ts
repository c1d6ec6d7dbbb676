import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer, get } from 'node:http';
import { extname, join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { CHROMIUM, launch, painted, visit } from '../support/browser.js';
import { CLI, folderWith, svgwire } from '../support/command.js';
import { fixture, page as drawing, rect } from '../support/drawings.js';
import { dxf, LINE } from '../support/dxf.js';
import { describeWith } from '../support/programs.js';

const HOSTILE = '&lt;img src=x onerror=alert(1)&gt;';
const FILES = {
  'tag.svg': fixture('tag'),
  'messy.svg': fixture('messy'),
  "it's a plate.dxf": dxf(
    `${LINE(0, 0, 40, 0)} ${LINE(40, 0, 40, 30)} ${LINE(40, 30, 0, 30)} ${LINE(0, 30, 0, 0)} 0 CIRCLE, 10 20, 20 15, 40 5, 62 1`,
  ),
  'label.dxf': dxf(`0 CIRCLE, 40 20, 0 TEXT, 40 5, 1 A7`),
  'broken.svg': '<svg>\n<g></svg>',
  'names.svg': drawing(
    `<g xmlns:i="http://www.inkscape.org/namespaces/inkscape" i:groupmode="layer" i:label="${HOSTILE}"><path d="${rect(9, 9, 9, 9)}"/></g>`,
  ),
  'colours.svg': drawing(
    Array.from(
      { length: 45 },
      (_, i) => `<path fill="none" stroke="rgb(${5 * i},0,0)" d="${rect(2 * i + 2, 9, 1, 9)}"/>`,
    ).join(''),
  ),
  'shop.json': '{"extends": "router", "depth": 2}',
  'bad.json': '{\n"extends" "router"}',
};

async function served(cwd, ...args) {
  const child = spawn(process.execPath, [CLI, 'ui', '--no-open', '--port', '0', ...args], { cwd });
  onTestFinished(() => child.kill());
  return String((await once(child.stdout, 'data'))[0]).trim();
}

/** From a subfolder of a plain web server. */
async function hosted(cwd) {
  expect(svgwire(['ui', '--out-dir', 'site/tools/cut'], { cwd }).status).toBe(0);
  const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
  const server = createServer(({ url }, response) => {
    const path = join(cwd, 'site', url.replace(/\/$/, '/index.html'));
    if (!existsSync(path)) return response.writeHead(404).end();
    response
      .writeHead(200, { 'Content-Type': types[extname(path)] ?? 'text/plain' })
      .end(readFileSync(path));
  });
  onTestFinished(() => server.close().closeAllConnections());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}/tools/cut/`;
}

test('the server gives only the app and the named file, and only by its own name', async () => {
  const address = await served(folderWith(FILES), 'tag.svg');
  const statusOf = async (path, options) => {
    const [response] = await once(get(address, { path, ...options }), 'response');
    return response.resume().statusCode;
  };
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await (await fetch(`${address}drawing`)).text()).toBe(FILES['tag.svg']);
  expect(await statusOf('/?a')).toBe(200);
  expect(await statusOf('/', { headers: { Host: 'other.example' } })).toBe(403);
  expect(await statusOf('/drawing', { method: 'POST' })).toBe(405);
  for (const path of [
    '/messy.svg',
    '/../../package.json',
    '/kernel/.stamp',
    '/%2e%2e/lib/cli.js',
  ]) {
    expect(await statusOf(path), path).toBe(404);
  }
});

describeWith('chromium', [CHROMIUM, '--version'], () => {
  let browser;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser.close());

  /** Every page must get by without an error, or a request to another host. */
  async function app(start, ...args) {
    const cwd = folderWith(FILES);
    const address = await start(cwd, ...args);
    const { page, errors, requests } = await visit(browser, address);
    onTestFinished(async () => {
      await page.close();
      expect([errors, requests.filter((url) => !url.startsWith(address))]).toEqual([[], []]);
    });
    const settled = () => page.waitForSelector('body[aria-busy=false]');
    const open = async (name) => {
      await page.getByLabel('Open a drawing').setInputFiles(join(cwd, name));
      await page.getByText(name, { exact: true }).first().waitFor();
      await settled();
    };
    /** The download must be what the shown command writes. */
    const download = async () => {
      const [saved] = await Promise.all([
        page.waitForEvent('download'),
        page.getByRole('button', { name: /^Download/ }).click(),
      ]);
      const command = await page.locator('#command').textContent();
      const words = command
        .match(/(?:'[^']*'|\\'|[^\s'])+/g)
        .map((word) => word.replace(/'([^']*)'|\\(')/g, '$1$2'));
      expect(svgwire(words.slice(1), { cwd }).status).toBe(0);
      expect(
        readFileSync(await saved.path()).equals(readFileSync(join(cwd, saved.suggestedFilename()))),
      ).toBe(true);
      return command;
    };
    return { page, cwd, settled, open, download };
  }

  test.each([
    ['served', served],
    ['static', hosted],
  ])('the %s app takes an SVG and a DXF to a job', async (_, start) => {
    const { page, open, download } = await app(start);
    await open('tag.svg');
    expect(await page.locator('#facts').textContent()).toMatch(/Parts1, with \d holes?Size/);
    expect(await page.locator('#rows').textContent()).toContain('Suggested to engrave');
    await page.getByLabel('Operation for filled shapes').selectOption('skip');
    await page.getByLabel('Kerf').fill('0.3mm');
    expect(await download()).toMatch(/--skip fills.* --kerf 0.3mm/);
    await open("it's a plate.dxf");
    await page.getByLabel('Operation for #ff0000').selectOption('score');
    await page.getByLabel('Kerf').fill('0.1');
    expect(await download()).toMatch(/--score '#ff0000' --machine laser --heal --kerf 0.1/);
  });

  test('each format shows its own settings, and downloads as the command writes it', async () => {
    const { page, settled, download } = await app(served, 'tag.svg');
    await settled();
    await page.getByLabel('Power').fill('70%');
    await page.getByLabel('Operation for filled shapes').selectOption('cut');
    for (const format of ['svg', 'dxf', 'json', 'html', 'step']) {
      await page.getByLabel('Format').selectOption(format);
      expect((await download()).includes('--power'), format).toBe(format === 'html');
      expect(await page.getByLabel('Power').isVisible(), format).toBe(format === 'html');
    }
    await page.getByRole('button', { name: 'Solid', exact: true }).waitFor();
  });

  test("a DXF's text can be drawn", async () => {
    const { page, settled, download } = await app(served, 'label.dxf');
    await settled();
    await page.getByText('More', { exact: true }).click();
    await page.getByLabel('Draw text in').selectOption('hershey');
    await settled();
    expect(await download()).toContain('--font hershey');
  });

  test('bad input gets its message, and the page carries on', async () => {
    const { page, cwd, settled, open, download } = await app(served);
    await open('broken.svg');
    expect(await page.getByRole('alert').textContent()).toMatch(/^Line 2: /);
    await open('tag.svg');
    await page.getByLabel('Kerf').fill('wide');
    await settled();
    expect(await page.locator('#note-kerf').textContent()).toMatch(/must be a length/);
    expect(await page.getByRole('button', { name: /^Download/ }).isDisabled()).toBe(true);
    await page.getByLabel('Load a profile').setInputFiles(join(cwd, 'bad.json'));
    await page.getByText('at line 2').waitFor();
    await page.getByLabel('Load a profile').setInputFiles(join(cwd, 'shop.json'));
    await page.getByLabel('Step down').waitFor();
    await page.getByLabel('Kerf').fill('1');
    expect(await download()).toContain('--machine shop.json');
  });

  test('each machine keeps its own values, and a profile starts from its own', async () => {
    const { page, cwd, settled, download } = await app(served, 'messy.svg');
    await settled();
    await page.getByLabel('Speed', { exact: true }).fill('3000');
    await page.getByLabel('Load a profile').setInputFiles(join(cwd, 'shop.json'));
    await page.getByLabel('Step down').waitFor();
    expect(await download()).not.toContain('--feed');
    await page.getByLabel('Machine').selectOption('laser');
    expect(await download()).toContain('--feed 3000');
  });

  test('shapes in too many colours for a row each share one', async () => {
    const { page, settled, download } = await app(served, 'colours.svg');
    await settled();
    await page.getByLabel('Operation for everything else').selectOption('score');
    expect(await download()).toContain('--score rest');
  });

  test('the picture holds the operations that the file does', async () => {
    const { page, settled } = await app(served, 'tag.svg');
    const shown = async (format) => {
      await settled();
      await page.getByLabel('Format').selectOption(format);
      await settled();
      return page.locator('#viewer aside').textContent();
    };
    expect(await shown('dxf')).toMatch(/To engrave(?!.*Time, about)/s);
    expect(await shown('stl')).toMatch(/^(?!.*To engrave).*Only cuts become/s);
  });

  test('settings survive a reload', async () => {
    const { page, settled } = await app(served, 'messy.svg');
    await settled();
    await page.getByLabel('Machine').selectOption('router');
    await page.getByLabel('Depth', { exact: true }).fill('4');
    await page.getByLabel('Heal').uncheck();
    await settled();
    const command = await page.locator('#command').textContent();
    await page.reload();
    await settled();
    expect(await page.locator('#command').textContent()).toBe(command);
    expect(command).toMatch(/messy.svg --machine router --depth 4 --format/);
  });

  test('it works by keyboard, and a finding zooms the picture', async () => {
    const { page, settled } = await app(served);
    for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
    await settled();
    await page.getByLabel('Check for a sheet of').pressSequentially('30.0');
    await settled();
    const picture = async () => {
      await painted(page);
      return page.locator('#flat').evaluate((canvas) => canvas.toDataURL());
    };
    const whole = await picture();
    await page.locator('#findings button.item').first().press('Enter');
    expect((await picture()) === whole).toBe(false);
    const unlabelled = (all) => all.filter((each) => !each.labels.length && !each.ariaLabel).length;
    expect(await page.locator('input, select').evaluateAll(unlabelled)).toBe(0);
  });

  test('text from a drawing stays text, and a tablet needs no sideways scrolling', async () => {
    const { page, open } = await app(served);
    await page.setViewportSize({ width: 768, height: 1024 });
    await open('names.svg');
    await page.getByLabel(/^Operation for layer <img/).selectOption('score');
    expect(await page.locator('#command').textContent()).toContain(
      "--score 'layer:<img src=x onerror=alert(1)>'",
    );
    expect(await page.locator('img').count()).toBe(0);
    expect(await page.locator('html').evaluate((root) => root.scrollWidth)).toBe(768);
  });
});
