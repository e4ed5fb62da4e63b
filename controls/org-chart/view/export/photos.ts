const SIZE = 96;
const AT_ONCE = 12;
const TIMEOUT = 15_000;

function loadImage(url: string): Promise<HTMLImageElement | undefined> {
  return new Promise((resolve) => {
    const image = new Image();
    const timer = setTimeout(() => resolve(undefined), TIMEOUT);
    image.onload = image.onerror = (event) => {
      clearTimeout(timer);
      resolve((event as Event).type === 'load' ? image : undefined);
    };
    // Without the other origin's consent, its picture would lock the canvas.
    image.crossOrigin = 'anonymous';
    image.src = url;
  });
}

/** The middle of the picture as a disc. Redrawing it also leaves behind whatever else its file held. */
function crop(image: HTMLImageElement): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: SIZE, height: SIZE });
  const context = canvas.getContext('2d');
  const scale = SIZE / Math.min(image.width, image.height);
  const [width, height] = [image.width * scale || SIZE, image.height * scale || SIZE];
  context?.arc(SIZE / 2, SIZE / 2, SIZE / 2, 0, 2 * Math.PI);
  context?.clip();
  context?.drawImage(image, (SIZE - width) / 2, (SIZE - height) / 2, width, height);
  return canvas;
}

/** The photos that could be read, by their addresses. */
export async function loadPhotos(urls: readonly string[]): Promise<Map<string, HTMLCanvasElement>> {
  const photos = new Map<string, HTMLCanvasElement>();
  const waiting = [...urls];
  const work = async (): Promise<void> => {
    for (let url = waiting.pop(); url; url = waiting.pop()) {
      const image = await loadImage(url);
      if (image) photos.set(url, crop(image));
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  return photos;
}
