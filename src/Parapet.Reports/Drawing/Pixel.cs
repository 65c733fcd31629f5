namespace Parapet.Reports.Drawing;

/// <summary>A place on a drawing. Y grows downwards.</summary>
internal readonly record struct Pixel(double X, double Y);
