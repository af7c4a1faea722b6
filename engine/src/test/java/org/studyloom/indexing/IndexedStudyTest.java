package org.studyloom.indexing;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.TestInfo;
import org.springframework.beans.factory.annotation.Autowired;
import org.studyloom.RunningStudyTest;
import org.studyloom.audit.Sealer;
import org.studyloom.embedded.DataFolder;

/** A study with a real OpenSearch. These tests go first, while there is little of other tests' to index. */
@Order(1)
public abstract class IndexedStudyTest extends RunningStudyTest {
    @Autowired
    protected Sealer sealer;

    @Autowired
    protected Indexer indexer;

    @BeforeAll
    static void startNode(TestInfo test) throws Exception {
        boolean measured = test.getDisplayName().endsWith("Benchmark");
        SearchNode.start(measured ? DataFolder.Purpose.SERVE : DataFolder.Purpose.DEMO);
    }

    protected void catchUp() {
        sealer.seal();
        indexer.catchUp();
    }
}
