package org.grouptrack.service.internal.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlanPictureTest {
    private static byte[] raster(String format, int width, int height) throws IOException {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
        Random random = new Random(1);
        IntStream.range(0, width * height).forEach(i -> image.setRGB(i % width, i / width, random.nextInt()));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(image, format, bytes);
        return bytes.toByteArray();
    }

    private static byte[] svg(String attributes, String body) {
        return ("<svg xmlns='http://www.w3.org/2000/svg' xmlns:x='http://www.w3.org/1999/xlink' " + attributes + ">"
                        + body + "</svg>")
                .getBytes(UTF_8);
    }

    @ParameterizedTest
    @CsvSource({"png,image/png", "jpg,image/jpeg"})
    void measuresAWholePictureAndRefusesOneCutShort(String format, String type) throws IOException {
        byte[] whole = raster(format, 120, 80);
        assertThat(PlanPicture.of(whole))
                .extracting(PlanPicture::mediaType, PlanPicture::width, PlanPicture::height)
                .containsExactly(type, 120.0, 80.0);
        assertThatThrownBy(() -> PlanPicture.of(Arrays.copyOf(whole, whole.length / 2)))
                .hasMessageContaining("cut short");
    }

    @Test
    void measuresAPhotographAsItIsShown() throws IOException {
        byte[] plain = raster("jpg", 120, 80);
        ByteArrayOutputStream turned = new ByteArrayOutputStream();
        turned.write(plain, 0, 20);
        turned.write(HexFormat.of()
                .parseHex("ffe10022457869660000" + "4d4d002a00000008" + "0001" + "011200030000000100060000"
                        + "00000000"));
        turned.write(plain, 20, plain.length - 20);
        assertThat(PlanPicture.of(turned.toByteArray()).width()).isEqualTo(80);
    }

    @Test
    void refusesTooManyBytesAndTooManyPixels() {
        assertThatThrownBy(() -> PlanPicture.of(new byte[PlanPicture.MOST_BYTES + 1]))
                .hasMessageContaining("too large: the limit is 10 MiB");
        assertThatThrownBy(() -> PlanPicture.of(raster("png", 20_000, 1)))
                .hasMessageContaining("too large: it has 20000 by 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "%PDF-1.7", "<html><body/></html>", "GIF89a", "<svg width='1' height='1'/>", "<svg"})
    void refusesWhatIsNoPicture(String content) {
        assertThatThrownBy(() -> PlanPicture.of(content.getBytes(UTF_8)))
                .hasMessageStartingWith("the plan is no picture");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            viewBox='0 0 40 30'                          | 40 | 30
            width='1in' height='48'                      | 96 | 48
            width='80' viewBox='0,0,40,30'               | 80 | 60
            width='100%' height='100%' viewBox='5 5 4 3' | 4  | 3
            """)
    void measuresAnSvg(String attributes, double width, double height) {
        assertThat(PlanPicture.of(svg(attributes, "<a href='https://example.org'><use x:href='#a'/></a>")))
                .extracting(PlanPicture::width, PlanPicture::height)
                .containsExactly(width, height);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <script>1</script>                                                          | a script
            <rect onclick='1'/>                                                         | a script
            <a x:href='java&#9;Script:1'/>                                              | a script
            <a><set attributeName='href' to='#a'/></a>                                  | a script
            <foreignObject><iframe xmlns='http://www.w3.org/1999/xhtml'/></foreignObject> | a script
            <image href='other.png'/>                                                   | another file
            <use href='data:image/svg+xml,a'/>                                          | another file
            <rect>                                                                      | damaged on line 1
            """)
    void refusesAnSvgThatHoldsMoreThanAPicture(String body, String reason) {
        assertThatThrownBy(() -> PlanPicture.of(svg("viewBox='0 0 1 1'", body))).hasMessageContaining(reason);
    }

    @Test
    void takesADoctypeWithoutReadingItAndRefusesEntities() {
        String picture = new String(svg("viewBox='0 0 2 1'", ""), UTF_8);
        assertThat(PlanPicture.of(("\uFEFF<!DOCTYPE svg SYSTEM 'absent.dtd'>" + picture).getBytes(UTF_8))
                        .width())
                .isEqualTo(2);
        assertThatThrownBy(() -> PlanPicture.of(("<!DOCTYPE svg [<!ENTITY a 'b'>]>" + picture).getBytes(UTF_8)))
                .hasMessageContaining("XML entity");
    }
}
