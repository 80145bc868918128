package ferry;

import ca.uhn.fhir.context.FhirContext;
import ca.uhn.fhir.parser.IParser;
import ca.uhn.fhir.parser.LenientErrorHandler;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/**
 * Converts R4 resources with HAPI's parsers, and starts no server. Each line of the standard input is a JSON
 * object with `from`, `to` (each "json" or "turtle") and `text`. The line that answers it has `text` or `error`.
 */
public final class Rdf {
  private static final FhirContext CONTEXT = FhirContext.forR4();

  public static void main(String[] arguments) throws IOException {
    CONTEXT.getParserOptions().setStripVersionsFromReferences(false);
    CONTEXT.getParserOptions().setOverrideResourceIdWithBundleEntryFullUrl(false);
    CONTEXT.setParserErrorHandler(new LenientErrorHandler(false).setErrorOnInvalidValue(false));
    var mapper = new ObjectMapper();
    var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    var output = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    for (String line; (line = input.readLine()) != null; )
      output.println(mapper.writeValueAsString(convert(mapper.readTree(line))));
  }

  private static Map<String, String> convert(JsonNode request) {
    try {
      var resource = parserOf(request.get("from")).parseResource(request.get("text").asText());
      return Map.of("text", parserOf(request.get("to")).encodeResourceToString(resource));
    } catch (RuntimeException | StackOverflowError failure) {
      return Map.of("error", failure.toString());
    }
  }

  private static IParser parserOf(JsonNode format) {
    return format.asText().equals("turtle") ? CONTEXT.newRDFParser() : CONTEXT.newJsonParser();
  }
}
