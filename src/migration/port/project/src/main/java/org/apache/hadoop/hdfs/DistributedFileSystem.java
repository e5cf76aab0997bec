package org.apache.hadoop.hdfs;

import mrcompat.files.StoreFileSystem;

/**
 * Many drivers name this class in fs.hdfs.impl, or cast to it. With HDFS's own class they would
 * reach a real cluster, even in the trial, so the project leaves that out.
 */
public class DistributedFileSystem extends StoreFileSystem {}
