const SIZE = 96;
const MAX_CONCURRENT_LOADS = 12;
const TIMEOUT_MS = 15_000;

function loadImage(url: string): Promise<HTMLImageElement | undefined> {
  return new Promise((resolve) => {
    const image = new Image();
    const timer = setTimeout(() => resolve(undefined), TIMEOUT_MS);
    const finish = (result?: HTMLImageElement): void => {
      clearTimeout(timer);
      resolve(result);
    };
    image.onload = () => finish(image);
    image.onerror = () => finish();
    // Without CORS, an image from another origin would taint the canvas.
    image.crossOrigin = 'anonymous';
    image.src = url;
  });
}

/** Crops the image to a circle. Redrawing it also drops the file's metadata. */
function crop(image: HTMLImageElement): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: SIZE, height: SIZE });
  const context = canvas.getContext('2d');
  const scale = SIZE / Math.min(image.width, image.height);
  const width = image.width * scale || SIZE;
  const height = image.height * scale || SIZE;
  context?.arc(SIZE / 2, SIZE / 2, SIZE / 2, 0, 2 * Math.PI);
  context?.clip();
  context?.drawImage(image, (SIZE - width) / 2, (SIZE - height) / 2, width, height);
  return canvas;
}

/** The photos that could be read, by their addresses. */
export async function loadPhotos(urls: readonly string[]): Promise<Map<string, HTMLCanvasElement>> {
  const photos = new Map<string, HTMLCanvasElement>();
  const queue = [...urls];
  const worker = async (): Promise<void> => {
    for (let url = queue.pop(); url; url = queue.pop()) {
      const image = await loadImage(url);
      if (image) photos.set(url, crop(image));
    }
  };
  await Promise.all(Array.from({ length: MAX_CONCURRENT_LOADS }, worker));
  return photos;
}
