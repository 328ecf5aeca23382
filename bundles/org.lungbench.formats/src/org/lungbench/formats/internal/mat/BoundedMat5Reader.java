package org.lungbench.formats.internal.mat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.lungbench.formats.internal.LimitException;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.format.Mat5Tag;
import us.hebi.matlab.mat.format.Mat5Type;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Source;

/** The library's reader, with a check before each place where it takes memory for a declared size. */
@NonNullByDefault({})
final class BoundedMat5Reader extends Mat5Reader {
    /** Each cell or field starts with a tag of so many bytes. */
    private static final int TAG = 8;

    private final Budget budget;
    private final long capacity;

    /** Takes the most bytes that the source can hold. */
    BoundedMat5Reader(Source source, Budget budget, long capacity) {
        super(source);
        this.budget = budget;
        this.capacity = capacity;
        setBufferAllocator(new BufferAllocator() {
            @Override
            public ByteBuffer allocate(int bytes) {
                budget.takeBytes(held(bytes));
                return ByteBuffer.allocate(bytes);
            }

            @Override
            public void release(ByteBuffer buffer) {
                // The collector frees it.
            }
        });
    }

    private double held(double bytes) {
        if (bytes < 0 || bytes > capacity) {
            throw new LimitException("it is truncated or damaged: an array declares " + (long) bytes
                    + " bytes, and the limit for a file of this size is " + capacity);
        }
        return bytes;
    }

    private void takeElements(EntryHeader header, int fields) {
        double count = IntStream.of(header.getDimensions())
                .asDoubleStream()
                .reduce(fields, (product, length) -> product * Math.abs(length));
        budget.takeElements(count);
        held(TAG * count);
    }

    @Override
    protected Mat5Reader createChildReader(Source inflated) {
        return new BoundedMat5Reader(inflated, budget, Budget.DEFLATE * capacity);
    }

    @Override
    protected Mat5Tag readTagWithExpectedType(Mat5Type expected) throws IOException {
        Mat5Tag tag = super.readTagWithExpectedType(expected);
        if (expected != Mat5Type.Matrix) {
            budget.requireRoom(held(tag.getNumBytes()));
        }
        return tag;
    }

    @Override
    protected Array readCell(EntryHeader header) throws IOException {
        takeElements(header, 1);
        return super.readCell(header);
    }

    @Override
    protected Array[][] readValues(EntryHeader header, int fields, String[] names) throws IOException {
        takeElements(header, fields);
        return super.readValues(header, fields, names);
    }
}
