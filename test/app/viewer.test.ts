import { existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { CHROMIUM, launch, painted, visit } from '../support/browser.js';
import { folderWith, svgwire } from '../support/command.js';
import { bytesOf, fixture, fixturePath, page as drawing, textOf } from '../support/drawings.js';
import { describeWith } from '../support/programs.js';

test('only a page with a solid carries three.js', async () => {
  const flat = await textOf(fixture('bracket'), { format: 'html' });
  const solid = await textOf(fixture('bracket'), { format: 'html', extrude: 3 });
  expect([flat, solid].map((html) => html.includes('WebGLRenderer'))).toEqual([false, true]);
});

test('each shape is swept at the width of its own tool', async () => {
  const options = {
    format: 'html',
    machine: 'router',
    kerf: 6,
    for: [{ what: 'id:screw', kerf: 3 }],
  };
  const [, data] = /<script id="data"[^>]*>(.*?)<\/script>/s.exec(
    await textOf(fixture('plate'), options),
  );
  const widthOf = (id) => JSON.parse(data).shapes.find(({ name }) => name === id).toolWidth;
  expect([widthOf('#screw'), widthOf('#window')]).toEqual([3, 6]);
});

test('check writes the page of a conversion with y down, and keeps its exit status', () => {
  const cwd = folderWith({ 'a.svg': fixture('messy') });
  expect([
    svgwire(['check', 'a.svg', '-o', 'one.html'], { cwd }).status,
    svgwire(['a.svg', '--y-axis', 'down', '-o', 'two.html'], { cwd }).status,
  ]).toEqual([1, 0]);
  expect(readFileSync(join(cwd, 'one.html'), 'utf8')).toBe(
    readFileSync(join(cwd, 'two.html'), 'utf8'),
  );
});

test('preview prints the path where there is no browser', () => {
  const { status, stdout } = svgwire(['preview', fixturePath('flag')], {
    env: { ...process.env, BROWSER: 'no-such-browser' },
  });
  expect([status, existsSync(stdout.trim())]).toEqual([0, true]);
  rmSync(dirname(stdout.trim()), { recursive: true });
});

describeWith('chromium', [CHROMIUM, '--version'], () => {
  let browser;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser.close());

  /** Every page must get by without an error or a request. */
  async function open(svg, options, pageOptions) {
    const file = join(
      folderWith({ 'page.html': await bytesOf(svg, { format: 'html', ...options }) }),
      'page.html',
    );
    const { page, errors, requests } = await visit(browser, pathToFileURL(file).href, pageOptions);
    onTestFinished(async () => {
      await page.close();
      expect([errors, requests]).toEqual([[], []]);
    });
    await painted(page);
    return page;
  }

  async function picture(page, id = 'flat') {
    await painted(page);
    return page.evaluate((name) => document.getElementById(name).toDataURL(), id);
  }

  test('each switch and layer changes the picture, and changes it back', async () => {
    const page = await open(fixture('flag'));
    const before = await picture(page);
    for (const label of [
      'Travel',
      'Start points',
      'Directions',
      'Sampled points',
      'Source outline',
      'Marks',
      'letter',
      'curves',
    ]) {
      await page.getByLabel(label, { exact: true }).click();
      expect((await picture(page)) === before, label).toBe(false);
      await page.getByLabel(label, { exact: true }).click();
      expect((await picture(page)) === before, label).toBe(true);
    }
  });

  test('a timed job shows its speeds, and plays in its own time', async () => {
    const svg =
      '<svg viewBox="0 0 200 50" width="200mm"><path d="M 9 9 h 150" stroke="red"/></svg>';
    const page = await open(svg, { feed: '100mm/s', acceleration: 200 });
    await page.getByLabel('Progress through the job').fill('250');
    expect(await page.locator('#legend').textContent()).toMatch(/100 mm\/s/);
    expect(await page.locator('#pen').textContent()).toBe('Pen down · 1 of 1 · 0.5 s');
  });

  test('each group of findings can be shown alone', async () => {
    const page = await open(fixture('messy'));
    await page.keyboard.press('f');
    const pictures = [await picture(page)];
    for (const name of [/^gap/, /^duplicate/, /^duplicate/]) {
      await page.locator('.group', { hasText: name }).click();
      pictures.push(await picture(page));
    }
    expect(pictures.map((each) => pictures.indexOf(each))).toEqual([0, 1, 2, 0]);
  });

  test('the scrubber and Play move the pen, and tell its state', async () => {
    const page = await open(drawing('<path d="M 10 10 H 40 M 70 10 H 100" stroke="red"/>'));
    const seen = new Set();
    for (const [value, state] of [
      ['100', 'Pen down · 1 of 2'],
      ['500', 'Pen up · 2 of 2'],
      ['900', 'Pen down · 2 of 2'],
      ['1000', 'Whole job'],
    ]) {
      await page.fill('#scrubber', value);
      seen.add(await picture(page));
      expect(await page.textContent('#pen')).toBe(state);
    }
    expect(seen.size).toBe(4);
    await page.click('#play');
    await page.getByText('Pen down · 1 of 2').waitFor();
  });

  test('dragging, the wheel and the keys move the view, and 0 brings it back', async () => {
    const page = await open(fixture('flag'));
    const before = await picture(page);
    const drag = async () => {
      await page.mouse.down();
      await page.mouse.move(90, 70);
      await page.mouse.up();
    };
    await page.mouse.move(40, 40);
    for (const act of [
      drag,
      () => page.mouse.wheel(0, 200),
      () => page.keyboard.press('ArrowLeft'),
      () => page.keyboard.press('+'),
      () => page.keyboard.press('f'),
    ]) {
      await act();
      await expect.poll(async () => (await picture(page)) === before).toBe(false);
      await page.keyboard.press('0');
      expect((await picture(page)) === before).toBe(true);
    }
  });

  test('at phone width nothing overflows, and a pinch zooms', async () => {
    const page = await open(
      fixture('messy'),
      {},
      { viewport: { width: 375, height: 700 }, hasTouch: true, colorScheme: 'dark' },
    );
    const before = await picture(page);
    const session = await page.context().newCDPSession(page);
    for (const [type, spread] of [
      ['touchStart', 20],
      ['touchMove', 50],
      ['touchMove', 90],
    ]) {
      await session.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: [-1, 1].map((side) => ({ x: 190 + side * spread, y: 60 })),
      });
    }
    await expect.poll(async () => (await picture(page)) === before).toBe(false);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  });

  test('a finding zooms until a gap of 0.02 mm is tens of pixels wide', async () => {
    const page = await open(drawing('<path d="M 10 50 H 50 M 50.02 50 H 90" stroke="red"/>'));
    await page.getByRole('button', { name: /gap of 0.02 mm/ }).click();
    await page.getByLabel('Marks').click();
    await painted(page);
    const blank = await page.evaluate(() => {
      const canvas = document.getElementById('flat');
      const { data } = canvas
        .getContext('2d')
        .getImageData(30, Math.floor((canvas.height + 22) / 2), canvas.width - 30, 1);
      return data.filter((value, i) => i % 4 === 2 && value === 255).length;
    });
    expect(blank).toBeGreaterThan(40);
    expect(blank).toBeLessThan(200);
  });

  test('hovering tells of a contour, and an id that looks like markup shows as text', async () => {
    const name = '</script><img src=x onerror=alert(1)><!--';
    const id = name.replaceAll('<', '&lt;');
    const page = await open(
      drawing(`<g id="${id}">\n<path id="${id}" d="M 10 50 H 90" stroke="red"/></g>`),
      { title: name },
    );
    const { width, height } = await page.locator('#flat').boundingBox();
    await page.mouse.move(width / 2, (height + 22) / 2);
    expect(await page.locator('#tip dd').allTextContents()).toEqual([
      `#${name}`,
      name,
      '2',
      '80 mm',
      'open',
    ]);
    expect([
      await page.title(),
      await page.textContent('#layers'),
      await page.locator('img').count(),
    ]).toEqual([name, name, 0]);
  });

  test('repairs and the bed are shown', async () => {
    const withBed = await open(fixture('messy'), {
      heal: true,
      machine: { extends: 'pen', bed: { width: 80, height: 55 } },
    });
    expect(await withBed.locator('#repairs li').count()).toBe(6);
    expect(
      (await picture(withBed)) === (await picture(await open(fixture('messy'), { heal: true }))),
    ).toBe(false);
  });

  test('the solid renders, and orbits', async () => {
    const page = await open(fixture('bracket'), { extrude: 5 });
    const covered = await page.evaluate(() => {
      const context = new OffscreenCanvas(100, 100).getContext('2d');
      context.drawImage(document.getElementById('solid'), 0, 0, 100, 100);
      return context
        .getImageData(0, 0, 100, 100)
        .data.filter((value, i) => i % 4 === 3 && value > 0).length;
    });
    expect(covered).toBeGreaterThan(800);
    expect(covered).toBeLessThan(6000);
    const before = await picture(page, 'solid');
    await page.mouse.move(300, 300);
    await page.mouse.down();
    await page.mouse.move(400, 320);
    expect((await picture(page, 'solid')) === before).toBe(false);
  });
});
