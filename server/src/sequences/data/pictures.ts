// PNG and BMP files as the values of an array, and back.
export { decodePicture } from './picture/decode';
export { packPicture, unpackPicture } from './picture/pack';
export { encodePng } from './picture/png';
