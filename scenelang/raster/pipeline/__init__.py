"""From a scene to a painted framebuffer: sort shapes into batches, measure figures, and paint in order."""
