export interface CaptureConfig {}
